import { createRoot } from 'react-dom/client';
import { Console } from './console';
import './common/common.css';
import './pages/pages.css';
import './run/run.css';

createRoot(document.getElementById('root') ?? document.body).render(<Console />);
